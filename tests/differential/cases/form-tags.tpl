{html_options name=fruit options=$list selected=1}
{html_checkboxes name=tag values=$user.tags output=$user.tags selected="b"}
{foreach $list as $item}{cycle values="odd,even"} {/foreach}
