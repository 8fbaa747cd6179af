<?php

/** Where a config file comes from. */
class Smarty_Template_Config extends Smarty_Template_Source
{
    /** @var bool */
    public $isConfig = true;

    /** @var string|string[]|null */
    public $config_sections = null;

    /** @var int */
    public $scope = 0;

    /** @var string */
    public $compiler_class = 'Smarty_Internal_Config_File_Compiler';

    /** @var string */
    public $template_lexer_class = 'Smarty_Internal_Configfilelexer';

    /** @var string */
    public $template_parser_class = 'Smarty_Internal_Configfileparser';
}
