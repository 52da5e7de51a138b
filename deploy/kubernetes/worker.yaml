# A worker has no port, and so no probe. On SIGTERM it stores its best schedules and hands its jobs
# back; if it hangs, its leases run out and other workers take the jobs over.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mbsp-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: mbsp, role: worker}
  template:
    metadata:
      labels: {app: mbsp, role: worker}
    spec:
      terminationGracePeriodSeconds: 15
      automountServiceAccountToken: false
      # A Service named mbsp would otherwise set MBSP_* variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: mbsp
          args: [worker, --workers, "2", --log-format, json]
          env:
            - name: MBSP_DATABASE
              valueFrom:
                secretKeyRef: {name: mbsp, key: database}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 10Gi}
