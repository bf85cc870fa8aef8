<?xml version="1.0" encoding="UTF-8"?>
{% macro field(label, entry) %}<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>{% endmacro %}
{% macro material(text, kind="html") %}<material><mattext texttype="text/{{ kind }}">{{ text }}</mattext></material>{% endmacro %}
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
  <assessment ident="{{ name }}" title="{{ title }}">
    <qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
    <section ident="root_section">
{% for group in groups %}
{% set group_name = name ~ "_" ~ loop.index %}
      <section ident="{{ group_name }}" title="{{ group.title }}">
        <selection_ordering>
          <selection>
            <selection_number>1</selection_number>
            <selection_extension><points_per_item>{{ digits(group.points) }}</points_per_item></selection_extension>
          </selection>
        </selection_ordering>
{% for item in group.items %}
{% set item_name = group_name ~ "_" ~ loop.index %}
        <item ident="{{ item_name }}" title="{{ item.title }}">
          <itemmetadata>
            <qtimetadata>
              {{ field("question_type", "numerical_question" if item.accepted else "multiple_choice_question") }}
              {{ field("points_possible", digits(group.points)) }}
              {{ field("original_answer_ids", range(1, (item.options|length or 1) + 1)|join(",")) }}
              {{ field("assessment_question_identifierref", item_name ~ "_ref") }}
            </qtimetadata>
          </itemmetadata>
          <presentation>
            {{ material(item.text) }}
{% if item.accepted %}
            <response_str ident="response1" rcardinality="Single">
              <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
            </response_str>
{% else %}
            <response_lid ident="response1" rcardinality="Single">
              <render_choice>
{% for option in item.options %}
                <response_label ident="{{ loop.index }}">{{ material(option, "plain") }}</response_label>
{% endfor %}
              </render_choice>
            </response_lid>
{% endif %}
          </presentation>
          <resprocessing>
            <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
            <respcondition continue="Yes">
              <conditionvar><other/></conditionvar>
              <displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
            </respcondition>
            {# Canvas gives full credit to every numeric answer that it reads, so no slip may be listed. #}
            <respcondition continue="No">
              <conditionvar>
{% if item.accepted %}
                <or>
                  <varequal respident="response1">{{ digits(item.accepted.centre) }}</varequal>
                  <and>
                    <vargte respident="response1">{{ digits(item.accepted.low) }}</vargte>
                    <varlte respident="response1">{{ digits(item.accepted.high) }}</varlte>
                  </and>
                </or>
{% else %}
                <varequal respident="response1">{{ item.options.index(item.right) + 1 }}</varequal>
{% endif %}
              </conditionvar>
              <setvar action="Set" varname="SCORE">100</setvar>
            </respcondition>
          </resprocessing>
          <itemfeedback ident="general_fb">
            <flow_mat>{{ material(item.solution) }}</flow_mat>
          </itemfeedback>
        </item>
{% endfor %}
      </section>
{% endfor %}
    </section>
  </assessment>
</questestinterop>
