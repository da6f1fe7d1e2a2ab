FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml application.yml ./
COPY bin bin
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true package

FROM eclipse-temurin:25-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 jumble \
    && install -d -o jumble /data
COPY --from=build /build/target/app/jumble.jar /app/
COPY --from=build /build/target/app/lib /app/lib
COPY bin/jumble /app/bin/
# Class data fits only the Java that wrote it, so one small job writes it here.
RUN ln -s /app/bin/jumble /usr/local/bin/ \
    && printf '>sample\nGATTACAGGCCGCGGCC\n' | gzip \
    | JAVA_OPTS=-XX:ArchiveClassesAtExit=/app/jumble.jsa jumble profile - --length 8 --values 'gc:[GC]/[ACGT]'
USER 10001
WORKDIR /app

# It listens on every interface of the container, so it starts only with JUMBLE_SECURITY_API_KEY
# or JUMBLE_SECURITY_ALLOW_ANONYMOUS=true.
ENV SERVER_ADDRESS=0.0.0.0
ENV JUMBLE_STORAGE_DIRECTORY=/data
VOLUME /data
EXPOSE 8080

HEALTHCHECK --interval=10s --start-period=5m \
    CMD curl --fail --silent "http://127.0.0.1:8080${SERVER_SERVLET_CONTEXT_PATH:-}/actuator/health/readiness"
ENTRYPOINT ["/app/bin/jumble"]
