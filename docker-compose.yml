# docker compose up                                the starter corpus, at http://127.0.0.1:8000
# LRA_TEXTS=./texts docker compose up              a folder of your own text, mounted at /corpus
# LRA_CORPUS=wikipedia:simple docker compose up    any list of sources, named or mounted
# docker compose up encoder                        with the encoder's large model, on port 8001
# docker compose up cluster scheduler worker       on a scheduler and two workers, on port 8002
# docker compose --profile '*' down --volumes      remove all of these, and delete their data
#
# Other settings go in a file named .env. See docs/docker.md.

x-container: &container
  pull_policy: build  # Or an image would outlive the code that it was built from.
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-server: &server
  <<: *container
  extends:
    file: docker-compose.texts.yml
    service: server${LRA_TEXTS:+-with-texts}
  stop_grace_period: 45s
  env_file:
    - path: .env
      required: false
  environment: &environment
    LRA_DATA: /data
    LRA_HOST: 0.0.0.0
    LRA_PORT: 8000
    LRA_CORPUS: ${LRA_CORPUS:-${LRA_TEXTS:+/corpus}}
    LRA_ALLOWED_HOSTS: lra,encoder,cluster,${LRA_ALLOWED_HOSTS:-}
    LRA_READ_KEY: ${LRA_READ_KEY:-}
    LRA_ADMIN_KEY: ${LRA_ADMIN_KEY:-}
    LRA_PRIVATE_LINK: ${LRA_PRIVATE_LINK:-http://127.0.0.1:${LRA_PORT:-8000}}
  volumes: ["data:/data"]

x-dask: &dask
  profiles: [cluster]
  build:
    context: .
    args:
      PACKAGES: cluster
  networks: [dask]

x-dask-process: &dask-process
  <<: [*container, *dask]
  volumes:
    - type: volume
      source: data
      target: /data
      volume:
        nocopy: true  # The server fills a new volume. Containers that did so together would clash.
  healthcheck:
    disable: true

services:
  lra:
    <<: *server
    build: .
    ports: ["127.0.0.1:${LRA_PORT:-8000}:8000"]

  encoder:
    <<: *server
    profiles: [encoder]
    build:
      context: .
      args:
        ENCODER: large
    environment:
      <<: *environment
      LRA_PRIVATE_LINK: ${LRA_PRIVATE_LINK:-http://127.0.0.1:8001}
    ports: ["127.0.0.1:8001:8000"]

  cluster:
    <<: [*server, *dask]
    environment:
      <<: *environment
      LRA_PRIVATE_LINK: ${LRA_PRIVATE_LINK:-http://127.0.0.1:8002}
      LRA_SCHEDULER: tcp://scheduler:8786
    networks: [default, dask]
    ports: ["127.0.0.1:8002:8000"]
    depends_on: [scheduler, worker]

  scheduler:
    <<: *dask-process
    command: dask scheduler --host scheduler --no-dashboard --dashboard-address 127.0.0.1:0

  worker:
    <<: *dask-process
    command: >-
      dask worker tcp://scheduler:8786 --nthreads 1 --memory-limit 0
      --no-dashboard --dashboard-address 127.0.0.1:0
    deploy:
      replicas: ${LRA_WORKERS:-2}

networks:
  dask:
    internal: true  # Whoever reaches a scheduler can run code on its workers.

volumes:
  data:
