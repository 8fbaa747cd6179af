<title>{block title}Site{/block}</title>
{block body}default{/block}
