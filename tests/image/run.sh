#!/usr/bin/env bash
# Build each image of the compose file, start it with no network, and ask it a question.
# With no Docker engine this needs root, buildah, debootstrap, iproute2 and docker-compose.
#
#     run.sh [SERVICE...]    lra (the default), cluster or encoder
set -euo pipefail
cd "$(dirname "$0")/../.."
image=localhost/lra-test

with_docker() {
    docker build "${arguments[@]}" --tag $image .
    container=$(docker run --detach --network none $image)
    trap 'docker rm --force --volumes "$container" >/dev/null' EXIT
    docker exec "$container" python -c "$(cat tests/image/probe.py)" "$service"
}

with_buildah() {
    export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker
    # A base made from Debian's packages needs no image registry. It is kept for the next run.
    local base=localhost/lra-base
    if ! buildah inspect --type image $base >/dev/null 2>&1; then
        container=$(buildah from scratch)
        debootstrap --variant=minbase bookworm "$(buildah mount "$container")" >/dev/null
        buildah config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$container"
        buildah commit --quiet --rm "$container" $base
    fi
    # The images share their layers, so the starter's model is fitted once.
    buildah build --layers --pull-never --build-arg BASE=$base "${arguments[@]}" --tag $image .
    container=$(buildah from --pull-never $image)
    trap 'buildah rm "$container" >/dev/null' EXIT
    export -f probe_with_buildah
    # The server ends with its PID namespace.
    unshare --net --pid --fork --mount-proc bash -ec "probe_with_buildah $container $service"
}

probe_with_buildah() {
    local command health
    configured() { buildah inspect --format "{{range .Docker.Config.$2}}{{println .}}{{end}}" "$1"; }
    mapfile -t command < <(configured "$1" Cmd | grep .)
    mapfile -t health < <(configured "$1" Healthcheck.Test | grep .)
    ip link set lo up
    buildah run "$1" -- "${command[@]}" </dev/null &
    buildah run "$1" -- python -c "$(cat tests/image/probe.py)" "$2"
    buildah run "$1" -- "${health[@]:1}"
}

if docker compose version >/dev/null 2>&1; then compose=(docker compose); else compose=(docker-compose); fi
"${compose[@]}" --profile '*' config --quiet
LRA_TEXTS=docs "${compose[@]}" config | grep "source: $PWD/docs"
LRA_TEXTS=docs "${compose[@]}" config | grep "LRA_CORPUS: /corpus"
LRA_CORPUS=wikipedia:simple "${compose[@]}" config | grep "LRA_CORPUS: wikipedia:simple"
if LRA_TEXTS='' "${compose[@]}" config | grep "type: bind"; then exit 1; fi

if [ -n "${PIP_CERT:-}" ]; then  # What pip must trust here, it must trust in the image.
    cp "$PIP_CERT" certificates/test-image.crt
    trap 'rm certificates/test-image.crt' EXIT
fi

if docker info >/dev/null 2>&1; then engine=docker; else engine=buildah; fi
for service in "${@:-lra}"; do
    case $service in
        lra) arguments=(--build-arg PACKAGES=slim) ;;
        cluster) arguments=(--build-arg PACKAGES=cluster) ;;
        encoder) arguments=(--build-arg ENCODER=large) ;;
        *) echo "There is no service $service." >&2; exit 1 ;;
    esac
    ("with_$engine")
    echo "The image of $service works: tested with $engine."
done
