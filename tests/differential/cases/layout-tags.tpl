{html_table loop=$list cols="Left,Right" td_attr=['class="l"', 'class="r"']}
{html_select_date time="2020-02-29" start_year=2019 end_year=2021 field_order=DMY all_empty="-"}
{html_select_time time="2020-02-29 17:08" use_24_hours=false minute_interval=15 display_seconds=false}
{mailto address="team@example.org" subject="Hello & goodbye"}
{textformat wrap=20 indent=2}
One paragraph that is    too long for a line.

And another.
{/textformat}
