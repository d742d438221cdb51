# The classic builder must be able to build this, because Compose uses it where buildx is missing.
ARG BASE=debian:bookworm-slim

FROM ${BASE} AS python
COPY certificates /usr/local/share/ca-certificates/lra
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates python3 \
    && update-ca-certificates \
    && rm -rf /var/lib/apt/lists/*
ENV PATH=/opt/lra/bin:$PATH \
    SSL_CERT_FILE=/etc/ssl/certs/ca-certificates.crt \
    HF_ASSETS_CACHE=/opt/models

FROM python AS dependencies
RUN apt-get update \
    && apt-get install -y --no-install-recommends python3-venv \
    && python3 -m venv /opt/lra
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_CERT=$SSL_CERT_FILE
WORKDIR /source
COPY requirements/wikipedia.txt requirements/
RUN pip install --no-deps -r requirements/wikipedia.txt

FROM dependencies AS installed
COPY . .
RUN pip install --no-deps .

FROM installed AS starter
RUN lra prepare --data /data && rm -r /data/state

# PACKAGES names a pinned list in requirements/.
FROM installed AS packages
ARG PACKAGES=slim
RUN pip install --no-deps -r "requirements/$PACKAGES.txt"

# ENCODER is base or large. Only the large one was asked for, so only its lack fails the build.
FROM dependencies AS encoder
COPY lra lra
ARG ENCODER=base
RUN mkdir /opt/models \
    && HF_HUB_DISABLE_XET=1 python -m lra.encoder.fetch "$ENCODER" \
    || { [ "$ENCODER" = base ] && echo "The image will have no encoder: see docs/docker.md."; }

FROM python
RUN useradd --uid 1000 --create-home lra
COPY --from=encoder --chown=1000:1000 /opt/models /opt/models
COPY --from=packages /opt/lra /opt/lra
# Docker fills a new named volume from here, so the first start needs no network and no build.
COPY --from=starter --chown=1000:1000 /data /data
RUN chown 1000:1000 /data /opt/models
USER 1000:1000
WORKDIR /home/lra
ENV LRA_DATA=/data LRA_HOST=0.0.0.0 XDG_CACHE_HOME=/data/state/downloads
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=30s CMD ["python", "-c", \
    "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.getenv('LRA_PORT') or 8000)); c.request('GET', '/health'); exit(c.getresponse().status != 200)"]
CMD ["lra", "serve"]
