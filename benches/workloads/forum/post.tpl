<article id="post-{$post.number}">
  {include file='author.tpl' author=$post.author}
  <p>{$post.text|escape|nl2br}</p>
  {foreach from=$post.tags item=tag name=tags}
    <a href="/tags/{$tag|escape:'url'}">{$tag|escape}</a>{if !$smarty.foreach.tags.last},{/if}
  {foreachelse}
    <i>No tags</i>
  {/foreach}
  <small>Edited: {$post.edited|default:'never'|escape}</small>
</article>
