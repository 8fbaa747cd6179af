<?php

namespace SmartyNative;

/** What compiler plugins find in the place of upstream's parser. */
final class ParserPosition
{
    use RefusesMembers;

    public function __construct(public LexerPosition $lex)
    {
    }

    protected function refuseMember(string $member): never
    {
        refuse_internal("The parser's $member");
    }
}
