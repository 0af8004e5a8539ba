# The image of one service: docker build --build-arg SERVICE=event-service --tag kalends-event-service:0.1.0 .

# This stage does not depend on SERVICE, so seven images take one Maven run. Jars are the same on every processor.
FROM --platform=$BUILDPLATFORM maven:3.9.12-eclipse-temurin-25-noble AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip=true --also-make \
        --projects api-gateway,calendar-service,event-service,availability-service,scheduling-service,alert-service,caldav-service \
        package

FROM build AS layers
ARG SERVICE
RUN java -Djarmode=tools -jar "${SERVICE:?name the service with --build-arg}"/target/*-exec.jar \
        extract --layers --application-filename service.jar --destination /layers

FROM eclipse-temurin:25.0.2_10-jre-noble
# The files belong to root, so the service cannot change them. It writes only to /tmp.
WORKDIR /app
COPY --chmod=755 deploy/is-ready ./
COPY --from=layers /layers/dependencies/ ./
COPY --from=layers /layers/spring-boot-loader/ ./
COPY --from=layers /layers/snapshot-dependencies/ ./
COPY --from=layers /layers/application/ ./
ARG SERVICE
LABEL org.opencontainers.image.title="kalends-$SERVICE" org.opencontainers.image.licenses="Apache-2.0"
# A number, because Kubernetes cannot tell whether a name is root.
USER 10001:10001
# Classes, compiled code, stacks and socket buffers need the rest of the memory. Kafka's codecs are native libraries.
# With less inlining, a new replica is up to speed sooner.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", \
    "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000", "-XX:MaxInlineLevel=9", \
    "--enable-native-access=ALL-UNNAMED", "-jar", "service.jar"]
