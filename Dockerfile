# One image for the API, the runners and the command. See docs/deployment.md.

FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw -B -ntp -Dquick -DskipTests -pl standalone -am package

FROM eclipse-temurin:25-jre
RUN useradd --uid 10001 --user-group --home-dir /tmp --no-create-home posterra \
    && install -d -o posterra -g posterra /etc/posterra/grid
COPY --from=build /source/standalone/target/lib /opt/posterra/lib
COPY --from=build /source/standalone/target/posterra.jar /opt/posterra/posterra.jar
COPY --from=build /source/api-service/target/api-service-exec.jar /opt/posterra/api.jar
COPY --from=build /source/job-runner/target/job-runner-exec.jar /opt/posterra/runner.jar
COPY --from=build /source/docker/bin /opt/posterra/bin
ENV PATH=/opt/posterra/bin:$PATH
# Both services refuse this address until authentication is on.
ENV SERVER_ADDRESS=0.0.0.0
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /tmp
# A base image without the vector module or OpenSSL fails here, and not in a cluster.
RUN posterra --version && openssl version
EXPOSE 8080 8081 47100 47500
ENTRYPOINT ["posterra"]
CMD ["--help"]
