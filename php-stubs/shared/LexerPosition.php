<?php

namespace SmartyNative;

/** What compiler plugins find in the place of upstream's lexer: where the compiler is. */
final class LexerPosition
{
    use RefusesMembers;

    /** The template's text. */
    public string $data = '';

    /** The line on which the current tag ends. */
    public int $line = 1;

    /** The line on which the current tag starts. */
    public int $taglineno = 1;

    protected function refuseMember(string $member): never
    {
        refuse_internal("The lexer's $member");
    }
}
