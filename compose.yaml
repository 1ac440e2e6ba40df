# Serves a folder of music: MUSIC=/path/to/music docker compose up -d
# Only this machine can reach it. For phones, also set PUBLISH_ON=0.0.0.0, EARWORM_LAN=true,
# and EARWORM_LAN_ADDRESS to this machine's address.
services:
  earworm:
    build:
      context: .
      dockerfile: Containerfile
    image: earworm
    restart: unless-stopped
    ports:
      - "${PUBLISH_ON:-127.0.0.1}:8080:8080"
    environment:
      EARWORM_WATCH: /music
      EARWORM_LAN: ${EARWORM_LAN:-false}
      EARWORM_LAN_ADDRESS: ${EARWORM_LAN_ADDRESS:-}
      # Other containers reach it by the service's name.
      EARWORM_ALLOW_HOST: earworm,${EARWORM_ALLOW_HOST:-}
      EARWORM_SHARE_AUDIO: ${EARWORM_SHARE_AUDIO:-false}
      EARWORM_ADMIN_TOKEN: ${EARWORM_ADMIN_TOKEN:-}
    volumes:
      - ${MUSIC:-./music}:/music:ro
      - data:/data
    # Podman's default image format drops the Containerfile's health check.
    healthcheck:
      test: >-
        curl -fs --noproxy '*' http://localhost:8080/healthz ||
        curl -fsk --noproxy '*' https://localhost:8080/healthz || exit 1
      interval: 30s
      timeout: 10s
      start_period: 2m
    read_only: true
    # SQLite unpacks its native library here.
    tmpfs:
      - /tmp:exec,mode=1777
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    init: true
    stop_grace_period: 30s

volumes:
  data:
