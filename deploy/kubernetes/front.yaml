apiVersion: apps/v1
kind: Deployment
metadata:
  name: mbsp-front
spec:
  replicas: 2
  selector:
    matchLabels: {app: mbsp, role: front}
  template:
    metadata:
      labels: {app: mbsp, role: front}
    spec:
      terminationGracePeriodSeconds: 20
      automountServiceAccountToken: false
      # A Service named mbsp would otherwise set MBSP_* variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: front
          image: mbsp
          args: [serve, --workers, "0", --log-format, json, --first-token-file, /secret/first-token]
          env:
            - name: MBSP_DATABASE
              valueFrom:
                secretKeyRef: {name: mbsp, key: database}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          # Liveness leaves the database out: a restart here would not bring it back.
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          lifecycle:
            # Lets the Service stop sending requests before the server stops taking them.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 6Gi}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
            - {name: secret, mountPath: /secret, readOnly: true}
      volumes:
        - {name: scratch, emptyDir: {}}
        - name: secret
          secret:
            secretName: mbsp
            defaultMode: 0440
            items: [{key: first-token, path: first-token}]
---
apiVersion: v1
kind: Service
metadata:
  name: mbsp
spec:
  selector: {app: mbsp, role: front}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mbsp-front
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: mbsp, role: front}
