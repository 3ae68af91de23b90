# PostgreSQL and two workers. Copy allocops.env.example to .env beside this file, fill it in, then: docker compose up --build --detach
name: allocops

x-worker: &worker
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy
  env_file: .env
  environment:
    ALLOCOPS_Database__Provider: postgres
    ALLOCOPS_Database__ConnectionString: Host=database;Database=allocops;Username=allocops;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}
  # One data folder for both: either may read the inbox, and its lock files show at once when the other has died.
  volumes:
    - data:/data
  read_only: true
  tmpfs:
    - /tmp
  cap_drop:
    - ALL
  security_opt:
    - no-new-privileges:true
  init: true
  stop_grace_period: 45s
  logging:
    driver: local

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: allocops
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the server opens only once it is set up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, allocops]
      interval: 5s
      retries: 24
    logging:
      driver: local

  worker-1:
    <<: *worker
    ports:
      - 127.0.0.1:5080:8080

  worker-2:
    <<: *worker
    ports:
      - 127.0.0.1:5081:8080

volumes:
  data:
  database:
