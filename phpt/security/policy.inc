<?php

require __DIR__ . '/../helpers.inc';

/**
 * Prints what a template gives under a policy, or why it is refused.
 *
 * @param array<string, mixed> $settings
 */
function under_policy(object $smarty, array $settings, string $template): void
{
    $smarty->enableSecurity();
    foreach ($settings as $name => $value) {
        $smarty->security_policy->$name = $value;
    }
    try {
        echo $smarty->fetch($template), "\n";
    } catch (Exception $error) {
        // A syntax error starts by quoting the template.
        $reason = preg_replace('/^Syntax error.*" /s', '', $error->getMessage());
        echo 'Refused: ', trim(str_replace(scratch(), '', $reason)), "\n";
    }
}
