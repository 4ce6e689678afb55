/** News of an agent, or of a connection that never became one. */
export interface AgentEvent {
  type: 'joined' | 'left' | 'refused';
  /** The agent's name, or the address of a refused connection. */
  host: string;
  /** One line, ready for a log. */
  message: string;
}
