<?php

declare(strict_types=1);

/** The hidden field that every posted form needs. As an insert, one user's token never gets into the cache. */
function smarty_insert_csrf_field(array $params, Smarty &$smarty): string
{
    $token = htmlspecialchars($smarty->get_template_vars('csrf_token'));
    return "<input type=\"hidden\" name=\"csrf_token\" value=\"$token\">";
}
