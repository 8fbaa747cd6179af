<?php

declare(strict_types=1);

/** Encodes the value of a mail header. Its line breaks become spaces, so it cannot start a header of its own. */
function smarty_modifier_mail_header(string $value): string
{
    $line = trim(preg_replace('/[\x00-\x1F\x7F]+/', ' ', $value));
    return mb_encode_mimeheader($line, 'UTF-8', 'B', "\r\n", strlen('Subject: '));
}
