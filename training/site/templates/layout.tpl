{include 'header.tpl' heading='Wiki'}
<aside>{block 'side'}<p>{$user.name}</p>{/block}</aside>
<main>{block 'content'}{/block}</main>
{include 'footer.tpl'}
