# Builds Earworm from this checkout, and serves it as a user who is not root. See docs/install.md.
FROM debian:bookworm-slim AS build
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jdk-headless maven
COPY . /source
WORKDIR /source
RUN ./mvnw -B -q -Dquick -Dmaven.test.skip -Prelease-archive -pl cli -am package \
    && mkdir /opt/earworm \
    && tar -xzf cli/target/earworm-*.tar.gz -C /opt/earworm --strip-components=1 --no-same-owner

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jre-headless curl timgm6mb-soundfont \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --home-dir /data earworm \
    && install -d -o earworm -g earworm /data \
    && mkdir /music \
    && ln -s /opt/earworm/bin/earworm /usr/local/bin/earworm
COPY --from=build /opt/earworm /opt/earworm

USER 10001:10001
WORKDIR /data
ENV EARWORM_HOME=/data EARWORM_HOST=0.0.0.0 EARWORM_PORT=8080 EARWORM_REQUEST_LOG=true
VOLUME /data
EXPOSE 8080
# With EARWORM_LAN, the server speaks HTTPS with a certificate of its own.
HEALTHCHECK --interval=30s --timeout=10s --start-period=2m \
    CMD curl -fs --noproxy '*' "http://localhost:$EARWORM_PORT/healthz" \
    || curl -fsk --noproxy '*' "https://localhost:$EARWORM_PORT/healthz" || exit 1
ENTRYPOINT ["earworm"]
CMD ["serve"]
