# From the repository's root: docker build -f deploy/Dockerfile -t allocops .

# OR-Tools needs glibc, so neither image can be Alpine.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/AllocationOps.App --use-current-runtime --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# The fonts print names in scripts that the embedded font lacks.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends fonts-noto-core tzdata \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data
COPY --from=build /app /app
ENV ALLOCOPS_DATA=/data \
    ALLOCOPS_Urls=http://0.0.0.0:8080 \
    ASPNETCORE_HTTP_PORTS= \
    PATH=/app:$PATH
USER $APP_UID
WORKDIR /data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["allocops"]
CMD ["serve"]
