<?php

declare(strict_types=1);

/** Who is logged in. As an insert, it runs for each request even when the page around it is cached. */
function smarty_insert_user_name(array $params, Smarty &$smarty): string
{
    return htmlspecialchars($smarty->get_template_vars('user')->name);
}
