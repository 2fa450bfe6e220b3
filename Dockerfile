FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/PbPortal.Web -c Release --use-current-runtime --no-self-contained -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN mkdir -m 700 /data && chown "$APP_UID" /data
USER $APP_UID
ENV Portal__DataDirectory=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/app/pbportal"]
