{extends 'layout.tpl'}
{block 'side' append}
{function tree level=0}
<ul class="level-{$level}">{foreach $topics as $topic}<li>{$topic.title}{if $topic.below}{tree topics=$topic.below level=$level + 1}{/if}</li>{/foreach}</ul>
{/function}
{tree topics=$topics}
{/block}
{block 'content'}
{$sum = 0}
{foreach $members as $member}
{$sum = $sum + $member.fee}
<p class="{if $member@first}first{elseif $member@index is even}even{/if}">{$member@iteration}. {$member.name} ({$member.mail}),
{$member.joined|date_format:'Y-m-d'}, {$member.fee|number_format:2} {$member.note|default:''}</p>
{/foreach}
<p>{$sum} from {$members|count}: {for $page = 1 to 10}<a href="?page={$page}">{$page}</a>{/for}</p>
{/block}
