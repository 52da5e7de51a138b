# Front ends and workers on a PostgreSQL of your own. Name your image below, then:
#   kubectl create secret generic mbsp --from-literal=database=postgres://USER:PASSWORD@HOST/DB \
#     --from-literal=first-token="$(openssl rand -hex 32)"
#   kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [front.yaml, worker.yaml]
images:
  - name: mbsp
    newName: registry.example.com/mbsp
    newTag: 0.2.0
