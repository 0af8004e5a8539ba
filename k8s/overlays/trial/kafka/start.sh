# Replaces the image's own start, which writes into the image and takes its settings from variables.
set -eu
settings=$(dirname "$0")/server.properties
export LOG_DIR=/tmp/logs KAFKA_HEAP_OPTS=-Xmx512m
# Warnings go to the console, and neither they nor the collector's log to files.
export KAFKA_LOG4J_OPTS=-Dlog4j2.configurationFile=/opt/kafka/config/tools-log4j2.yaml EXTRA_ARGS=

if [ ! -e /var/lib/kafka/data/log/meta.properties ]; then
    /opt/kafka/bin/kafka-storage.sh format --config "$settings" --cluster-id "$(/opt/kafka/bin/kafka-storage.sh random-uuid)"
fi
exec /opt/kafka/bin/kafka-server-start.sh "$settings"
