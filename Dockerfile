FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish src/PbPortal.Web -c Release -o /app

FROM ubuntu:24.04
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates tzdata \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system pbportal \
    && install -d -m 700 -o pbportal /data
COPY --from=build /app /app
USER pbportal
ENV Portal__DataDirectory=/data HTTP_PORTS=8080
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/pbportal.dll"]
