<form method="post">
{section name=at loop=$questions}
  <label class="{cycle values='odd,even'}">
    {$smarty.section.at.iteration}. {$questions[at].text|escape}
    <select name="answer[{$smarty.section.at.index}]">
      {html_options options=$answers selected=$questions[at].answer}
    </select>
  </label>
{/section}
</form>
