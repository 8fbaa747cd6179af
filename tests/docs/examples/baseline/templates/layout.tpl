<title>{$title}</title>
<nav>{$menu}</nav>
<p>{$notice}</p>
