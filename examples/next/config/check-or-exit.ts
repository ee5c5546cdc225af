try {
  (await import('./server')).getConfig();
  await import('./mail');
} catch (error) {
  console.error(String(error));
  process.exit(1);
}

export {};
