# A front end and two workers that share PostgreSQL.
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" >deploy/.env
#   docker compose -f deploy/compose.cluster.yaml up --build --detach
#   docker compose -f deploy/compose.cluster.yaml logs front    # shows the first token
x-node: &node
  build: ..
  environment:
    MBSP_DATABASE: postgres://mbsp@database/mbsp
    PGPASSWORD: ${POSTGRES_PASSWORD:?put it in deploy/.env}
  depends_on:
    database:
      condition: service_healthy
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 15s
  restart: unless-stopped

services:
  front:
    <<: *node
    command: [serve, --workers, "0"]
    ports:
      - "${MBSP_PUBLISH:-127.0.0.1:8080}:8080"

  worker:
    <<: *node
    command: [worker, --workers, "2"]
    healthcheck:
      disable: true # a worker has no port; its leases tell the others that it lives
    deploy:
      replicas: 2

  database:
    image: postgres:15
    environment:
      POSTGRES_USER: mbsp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in deploy/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, mbsp]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
