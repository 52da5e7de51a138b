# Builds the Debian package, and installs it in a small image that runs as an ordinary user.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /src
# The packages come first, so that a change to the sources does not fetch them again.
COPY scripts/packages.sh scripts/install-packages.sh scripts/
RUN bash -c 'source scripts/packages.sh && \
    bash scripts/install-packages.sh "${BUILD_PACKAGES[@]}" "${DEB_PACKAGES[@]}"'
COPY . .
RUN ./dev package && cp build-deb/mbsp_*.deb /mbsp.deb

FROM ${BASE}
COPY --from=build /mbsp.deb /tmp/
RUN groupadd --gid 10001 mbsp && \
    useradd --uid 10001 --gid mbsp --home-dir /var/lib/mbsp --shell /usr/sbin/nologin mbsp && \
    apt-get update && \
    DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        /tmp/mbsp.deb ca-certificates curl && \
    rm -rf /tmp/mbsp.deb /var/lib/apt/lists/*

# The first start prints an admin's token, once. The server is never open to all.
ENV MBSP_LISTEN=0.0.0.0:8080 MBSP_DATA=/var/lib/mbsp MBSP_FIRST_TOKEN=true
USER 10001:10001
WORKDIR /var/lib/mbsp
VOLUME /var/lib/mbsp
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=15s \
    CMD curl --fail --silent --insecure --noproxy '*' --output /dev/null \
        "http${MBSP_TLS_CERT:+s}://127.0.0.1:${MBSP_LISTEN##*:}/readyz"
ENTRYPOINT ["mbsp"]
CMD ["serve"]
