<!DOCTYPE html>
<title>{block title}Shop{/block}</title>
{block body}{/block}
