apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgres
spec:
  serviceName: postgres
  selector:
    matchLabels:
      app.kubernetes.io/name: postgres
  template:
    metadata:
      labels:
        app.kubernetes.io/name: postgres
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgres
          image: postgres:18.3
          # Error details and statements stay out of the log, because they quote rows.
          args: [-c, max_connections=350, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
          ports:
            - {name: postgres, containerPort: 5432}
          env:
            - {name: POSTGRES_DB, value: kalends}
            - name: POSTGRES_INITDB_ARGS
              value: --auth=scram-sha-256 --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: postgres-superuser, key: password}
            - name: CALENDAR_SERVICE_PASSWORD
              valueFrom:
                secretKeyRef: {name: calendar-service-database, key: password}
            - name: EVENT_SERVICE_PASSWORD
              valueFrom:
                secretKeyRef: {name: event-service-database, key: password}
            - name: SCHEDULING_SERVICE_PASSWORD
              valueFrom:
                secretKeyRef: {name: scheduling-service-database, key: password}
            - name: ALERT_SERVICE_PASSWORD
              valueFrom:
                secretKeyRef: {name: alert-service-database, key: password}
          # Over TCP, which stays closed while the roles are being made.
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1, --username=postgres]
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 384Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql}
            - {name: files, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: files
          configMap: {name: postgres-files}
        - name: run
          emptyDir: {}
        - name: tmp
          emptyDir: {}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: postgres
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: postgres
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
