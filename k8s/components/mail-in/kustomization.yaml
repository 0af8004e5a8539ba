# The port on which the site's mail server hands over incoming iMIP.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - imip.yaml

configMapGenerator:
  - name: scheduling-service
    behavior: merge
    literals:
      - KALENDS_IMIP_PORT=2525
      - KALENDS_IMIP_BIND=0.0.0.0

patches:
  - patch: |-
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: scheduling-service
      spec:
        template:
          spec:
            containers:
              - name: service
                ports:
                  - {name: imip, containerPort: 2525}
