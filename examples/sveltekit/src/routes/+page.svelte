<script>
  const { data } = $props();
</script>

<p>Data on {data.database}, signed {data.signature}</p>
