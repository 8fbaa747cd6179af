<?php

/** The compiler, as compiler plugins and security policies see it. */
class Smarty_Internal_SmartyTemplateCompiler extends Smarty_Internal_TemplateCompilerBase
{
}
