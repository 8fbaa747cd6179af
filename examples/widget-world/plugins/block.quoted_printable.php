<?php

declare(strict_types=1);

/** Encodes the text of a mail. Smarty also calls a block at its opening tag, with null. */
function smarty_block_quoted_printable(array $params, ?string $text, Smarty &$smarty): string
{
    return quoted_printable_encode(preg_replace('/\r?\n/', "\r\n", $text ?? ''));
}
