# One application cluster for each job, so that each is scaled and upgraded by itself. Change `parallelism` to scale.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tightframe-evaluate
spec:
  image: tightframe-flink:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0"
    execution.checkpointing.dir: file:///state/evaluate/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/evaluate/savepoints
    execution.checkpointing.num-retained: "3"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/evaluate/recovery
  jobManager:
    resource: {cpu: 0.5, memory: 1024m}
  taskManager:
    resource: {cpu: 2, memory: 2048m}
  job:
    jarURI: local:///opt/flink/usrlib/tightframe-flink.jar
    args: [evaluate, --checkpoint-ms, "2000"]
    parallelism: 4
    upgradeMode: savepoint
  podTemplate:
    spec:
      securityContext: {runAsNonRoot: true, fsGroup: 9999}
      containers:
        - name: flink-main-container
          envFrom:
            - configMapRef: {name: tightframe}
          volumeMounts:
            - {name: state, mountPath: /state}
            - {name: kafka, mountPath: /etc/tightframe, readOnly: true}
      volumes:
        - name: state
          persistentVolumeClaim: {claimName: tightframe-state}
        - name: kafka
          secret:
            secretName: tightframe
            items: [{key: kafka.properties, path: kafka.properties}]
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tightframe-sweep
spec:
  image: tightframe-flink:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0"
    execution.checkpointing.dir: file:///state/sweep/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/sweep/savepoints
    execution.checkpointing.num-retained: "3"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/sweep/recovery
  jobManager:
    resource: {cpu: 0.5, memory: 1024m}
  taskManager:
    resource: {cpu: 2, memory: 2048m}
  job:
    jarURI: local:///opt/flink/usrlib/tightframe-flink.jar
    args: [sweep, --checkpoint-ms, "2000"]
    parallelism: 8
    upgradeMode: savepoint
  podTemplate:
    spec:
      securityContext: {runAsNonRoot: true, fsGroup: 9999}
      containers:
        - name: flink-main-container
          envFrom:
            - configMapRef: {name: tightframe}
          volumeMounts:
            - {name: state, mountPath: /state}
            - {name: kafka, mountPath: /etc/tightframe, readOnly: true}
      volumes:
        - name: state
          persistentVolumeClaim: {claimName: tightframe-state}
        - name: kafka
          secret:
            secretName: tightframe
            items: [{key: kafka.properties, path: kafka.properties}]
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tightframe-monitor
spec:
  image: tightframe-flink:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0"
    execution.checkpointing.dir: file:///state/monitor/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/monitor/savepoints
    execution.checkpointing.num-retained: "3"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/monitor/recovery
  jobManager:
    resource: {cpu: 0.5, memory: 1024m}
  taskManager:
    resource: {cpu: 2, memory: 2048m}
  job:
    jarURI: local:///opt/flink/usrlib/tightframe-flink.jar
    args: [monitor, --checkpoint-ms, "2000"]
    parallelism: 2
    upgradeMode: savepoint
  podTemplate:
    spec:
      securityContext: {runAsNonRoot: true, fsGroup: 9999}
      containers:
        - name: flink-main-container
          envFrom:
            - configMapRef: {name: tightframe}
          volumeMounts:
            - {name: state, mountPath: /state}
            - {name: kafka, mountPath: /etc/tightframe, readOnly: true}
      volumes:
        - name: state
          persistentVolumeClaim: {claimName: tightframe-state}
        - name: kafka
          secret:
            secretName: tightframe
            items: [{key: kafka.properties, path: kafka.properties}]
