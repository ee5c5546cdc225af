<p>The build renders this page, so it runs the hooks too.</p>
