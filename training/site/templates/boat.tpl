{assign var=feet value=$boat.length*3.28}<section class="{cycle values='light,dark'}">
<h3><a href="?boat={$boat.name|escape:'url'}">{$boat.name|upper|escape}</a></h3>
<p>{$boat.length|string_format:'%.1f'} {$unit} ({$feet|number_format:0} ft), {$boat.bought|date_format:'%Y'}</p>
{if $boat.damage}<p class="warning">{$boat.damage|truncate:40|escape}</p>{elseif !empty($boat.crew)}
<ol>{foreach from=$boat.crew key=seat item=name}<li value="{$seat}">{$name|escape}</li>{/foreach}</ol>
{else}<p>{#empty#}</p>{/if}
</section>
