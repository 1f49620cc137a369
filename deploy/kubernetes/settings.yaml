# Every pod takes these as its TIGHTFRAME_* variables.
apiVersion: v1
kind: ConfigMap
metadata:
  name: tightframe
data:
  TIGHTFRAME_BOOTSTRAP: kafka:9092
  TIGHTFRAME_KAFKA_CONFIG: /etc/tightframe/kafka.properties
  TIGHTFRAME_PARTITIONS: "16"
  TIGHTFRAME_REPLICATION: "3"
  TIGHTFRAME_DATABASE: jdbc:postgresql://postgres:5432/tightframe
  TIGHTFRAME_DATABASE_USER: tightframe
---
# Checkpoints, savepoints and the JobManagers' recovery data. An object store serves as well.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tightframe-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 5Gi
