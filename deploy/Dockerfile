# From the top of the checkout, after mvn package: docker build -f deploy/Dockerfile -t graunt:0.1.0 .
FROM eclipse-temurin:17-jre AS unpacked
COPY target/graunt-*.tar.gz /tmp/graunt.tar.gz
RUN mkdir /opt/graunt && tar -xzf /tmp/graunt.tar.gz -C /opt/graunt --strip-components=1 --no-same-owner

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --user-group --create-home graunt
COPY --from=unpacked /opt/graunt /opt/graunt
USER 10001:10001
WORKDIR /home/graunt
EXPOSE 8080
ENTRYPOINT ["/opt/graunt/graunt"]
# On this address, it starts only with API tokens or OIDC.
CMD ["serve", "--host", "0.0.0.0"]
