{include "absent.tpl"}
