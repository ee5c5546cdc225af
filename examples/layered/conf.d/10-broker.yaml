broker:
  host: broker.internal
