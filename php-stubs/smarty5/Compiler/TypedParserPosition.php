<?php

namespace SmartyNative;

/** {@see ParserPosition}, for `getParser()`, which upstream's compiler declares to return its own parser. */
final class TypedParserPosition extends \Smarty\Parser\TemplateParser
{
    use RefusesMembers;

    public function __construct(LexerPosition $lex)
    {
        foreach (get_object_vars($this) as $name => $value) {
            if ($name !== 'lex') {
                unset($this->$name);
            }
        }
        $this->lex = $lex;
    }

    /** Upstream's would unwind the stack of its parser. */
    public function __destruct()
    {
    }

    protected function refuseMember(string $member): never
    {
        refuse_internal("The parser's $member");
    }
}
