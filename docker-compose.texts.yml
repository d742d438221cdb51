# docker-compose.yml extends one of these. Compose has no other way to make a mount optional.
services:
  server:
    volumes: []

  server-with-texts:
    volumes:
      - type: bind
        source: ${LRA_TEXTS:-.}
        target: /corpus
        read_only: true
        bind:
          create_host_path: false
