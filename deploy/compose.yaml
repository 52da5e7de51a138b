# One node, with its jobs in a volume.
#   docker compose -f deploy/compose.yaml up --build --detach
#   docker compose -f deploy/compose.yaml logs mbsp    # shows the first token
services:
  mbsp:
    image: mbsp
    build: ..
    ports:
      - "${MBSP_PUBLISH:-127.0.0.1:8080}:8080"
    volumes:
      - data:/var/lib/mbsp
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s
    restart: unless-stopped

volumes:
  data:
