<aside class="{$author->rank()}">
  <b>{$author->name|escape}</b> {$author->posts|string_format:'%d posts'}
</aside>
