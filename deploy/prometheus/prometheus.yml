# Scrapes the service that serves HTTP; it reports the lag of all three jobs, wherever they run.
global:
  scrape_interval: 15s
rule_files:
  - rules.yml
scrape_configs:
  - job_name: tightframe
    static_configs:
      - targets: ["127.0.0.1:8080"]
    # A service that has a token needs it here too:
    # authorization:
    #   credentials_file: /etc/prometheus/tightframe-token
