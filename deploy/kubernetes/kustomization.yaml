# Needs the Flink Kubernetes Operator with its `flink` service account, a Kafka, a PostgreSQL, and a secret:
#   kubectl create secret generic tightframe --from-file=kafka.properties \
#     --from-literal=database-password=... --from-literal=http-token=...
#   kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - jobs.yaml
  - dashboard.yaml
