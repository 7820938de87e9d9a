# Replicas of splined behind nginx, at http://localhost:8080:
#
#     docker compose -f docker/compose.yaml up --build

name: splined

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  splined:
    <<: *confined
    image: splined
    pull_policy: build
    build:
      context: ..
      dockerfile: docker/Dockerfile
    stop_grace_period: 30s
    deploy:
      replicas: 2
      resources:
        limits: # --threads and --max-memory follow these.
          cpus: "2"
          memory: 1G

  proxy:
    <<: *confined
    image: nginx:stable-alpine
    user: nginx
    entrypoint: [nginx, -e, stderr, -g, "daemon off;"]
    depends_on:
      splined:
        condition: service_healthy
        restart: true
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    tmpfs: ["/tmp:size=1g,mode=1777"]
