# From the repository's root:
#   docker build -f ops/deploy/Dockerfile -t pentimento .
#   docker run --stop-timeout 120 -p 7420:7420 -p 7422:7422 -v pentimento:/data -v "$PWD/tls:/tls:ro" pentimento
# The folder tls holds cert.pem and key.pem, readable by user 65532.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /out/ ./cmd/engine ./cmd/replay && mkdir /data

FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /out/ /usr/local/bin/
COPY --from=build --chown=65532:65532 /data /data
ENV PENTIMENTO_DATA=/data
VOLUME /data
EXPOSE 7420 7422
ENTRYPOINT ["engine", "serve", "--http", ":7420", "--nats-listen", ":7422"]
CMD ["--tls-cert", "/tls/cert.pem", "--tls-key", "/tls/key.pem"]
