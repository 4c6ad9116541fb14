# Put POSTGRES_PASSWORD and LYDSKJEMA_URL in .env, with any other settings: see docs/operations.md.
x-application: &application
  build: .
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgres://lydskjema@database/lydskjema
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    LYDSKJEMA_URL: ${LYDSKJEMA_URL:?Set LYDSKJEMA_URL in .env to the address that people use}
  volumes:
    - secrets:/data

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: lydskjema
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "lydskjema"]
      interval: 5s
      retries: 20

  web:
    <<: *application
    command: ["lydskjema", "serve", "--host", "0.0.0.0", "--no-worker"]
    ports:
      # For the reverse proxy on this host, which provides HTTPS.
      - "127.0.0.1:8000:8000"
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/health/')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *application
    command: ["lydskjema", "worker"]
    depends_on:
      web:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "lydskjema", "worker", "--check"]
      interval: 60s
      timeout: 30s
      start_period: 60s

volumes:
  database:
  secrets:
